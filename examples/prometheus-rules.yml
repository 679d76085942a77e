groups:
  - name: ictus
    rules:
      - alert: IctusMonitorSilent
        expr: up{job="ictus"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: 'The monitor {{ $labels.instance }} does not answer. Its beds may not be watched.'

      - alert: IctusNoMonitor
        expr: absent(up{job="ictus"})
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Prometheus knows of no Ictus monitor, so it would not notice one dying.

      # The monitor raises its own alarm for this. Here is a second witness, in case it has hung.
      - alert: IctusBedStalled
        expr: >
          increase(ictus_windows_total[1m]) == 0
          and on (instance, bed) ictus_bed_state{state=~"monitoring|degraded"} == 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.bed }} on {{ $labels.instance }} says that it is watched, but has decided nothing for a minute.'

      - alert: IctusOutletFailing
        expr: ictus_webhook_failing == 1
        labels: {severity: critical}
        annotations:
          summary: 'Alarms from {{ $labels.instance }} are not reaching webhook {{ $labels.receiver }}.'
