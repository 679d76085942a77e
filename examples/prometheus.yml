# Prometheus watches the monitors, since a monitor cannot report its own death. Run it on another machine.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [prometheus-rules.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ['127.0.0.1:9093']

scrape_configs:
  - job_name: ictus
    scheme: https
    basic_auth:
      username: prometheus # ictus users add prometheus --role viewer
      password_file: ictus-password
    static_configs:
      - targets: ['eeg-1.example.org:8443', 'eeg-2.example.org:8443']
