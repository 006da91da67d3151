# The chart puts the release's labels in place of the variable.
groups:
  - name: stowage
    rules:
      - alert: StowageLibraryStopped
        expr: max by (service, consumer) (stowage_consumer_stopped_libraries{$RELEASE}) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }}/{{ $labels.consumer }} has stopped a library. Run "stowage status".'
      - alert: StowageServiceDown
        expr: max by (service) (up{$RELEASE}) == 0 or max by (service) (stowage_database_up{$RELEASE}) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'No replica of {{ $labels.service }} answers and reaches its database.'
      - alert: StowageConsumerFailing
        expr: max by (service, consumer) (stowage_consumer_failing{$RELEASE}) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }}/{{ $labels.consumer }} keeps failing. Run "stowage status".'
      - alert: StowageConsumerBehind
        expr: min by (service, consumer) (stowage_consumer_lag_events{$RELEASE}) > 1000
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.service }}/{{ $labels.consumer }} is {{ $value }} events behind.'
      - alert: StowageRelayBehind
        expr: min by (service) (stowage_relay_backlog_events{$RELEASE}) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'Kafka lacks {{ $value }} events of {{ $labels.service }}.'
      - alert: StowageWebhookFailing
        expr: max by (webhook) (stowage_webhook_failures{$RELEASE}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'Webhook {{ $labels.webhook }} takes no events.'
      - alert: StowageMirrorFailing
        expr: max by (mirror, source) (stowage_mirror_failing{$RELEASE}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.source }} cannot be synced. Run "stowage status".'
      - alert: StowageMirrorStale
        expr: max by (mirror, source) (stowage_mirror_stale{$RELEASE}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'The watcher of {{ $labels.source }} has gone silent. Look at its pod and its token.'
      - alert: StowageRequestsFailing
        expr: >-
          sum(rate(stowage_http_request_duration_seconds_count{$RELEASE,service="gateway",route=~"/v1/.*",status=~"5.."}[5m]))
          / sum(rate(stowage_http_request_duration_seconds_count{$RELEASE,service="gateway",route=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: More than 5% of the requests fail.
