# Alertmanager's configuration for Ictus. Keep the route, and put your own mail, chat or paging
# service under the receiver.
route:
  receiver: ward
  # Each alert is a notification of its own. Equal alerts from two monitors are one alert.
  group_by: ['...']
  group_wait: 0s
  # It delays only the notice of an alert's end. The second member of a cluster waits 15 s for the
  # first, and pages again if an end goes out meanwhile. For each further member, add 15 s.
  group_interval: 20s
  repeat_interval: 5m
  routes:
    # Says who acknowledged an alarm. Its own end is no news.
    - matchers: ['alertname = IctusAnswered']
      receiver: ward-without-ends
    - matchers: ['severity = warning']
      repeat_interval: 4h

receivers:
  - name: ward
    webhook_configs:
      - url: &pager http://127.0.0.1:9099/
        send_resolved: true
  - name: ward-without-ends
    webhook_configs:
      - url: *pager
        send_resolved: false
