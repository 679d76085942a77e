# One outlet for each template in this folder. Keep those that you use, in a ward file or for
# 'ictus monitor --outlets FILE'. Each ${NAME} comes from the environment.
version: 1
outlets:
  - name: nurses' phones
    url: ${NTFY_URL}
    events: [seizure, technical]
    template: ntfy.mustache
    daily-limit: 250 # That of ntfy.sh without a plan. Leave it out for a server of your own.
    values:
      topic: ${NTFY_TOPIC}
    headers:
      Authorization: Bearer ${NTFY_TOKEN}

  - name: unit channel in Slack
    url: ${SLACK_WEBHOOK_URL}
    events: [seizure, blind]
    template: slack.mustache

  - name: unit channel in Teams
    url: ${TEAMS_WEBHOOK_URL}
    events: [seizure, blind]
    template: teams.mustache

  - name: doctor on call
    url: ${PAGERDUTY_URL} # https://events.pagerduty.com/v2/enqueue
    events: [seizure, blind]
    after: 2m
    template: pagerduty.mustache
    values:
      routing_key: ${PAGERDUTY_KEY}
