version: 1
outlets:
  - name: nurse
    url: http://127.0.0.1:9/nurse
    events: [seizure, blind]
  - name: doctor
    url: http://127.0.0.1:9/doctor
    events: [seizure]
    after: 5s
    headers:
      X-Unit: seven
