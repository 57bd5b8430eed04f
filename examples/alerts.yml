# Prometheus alert rules. Every gateway reports the whole installation's figures, hence the `max`.
groups:
  - name: backline
    rules:
      - alert: BacklineStoresDown
        expr: min(backline_stores_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: A gateway cannot reach the database or the queue. Its /ready says which.

      - alert: BacklineQueueHasNoWorker
        expr: max by (queue) (backline_queue_workers) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No process works on the {{ $labels.queue }} queue.

      - alert: BacklineQueueIsSlow
        expr: max by (queue) (backline_queue_age_seconds) > 300
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Jobs wait over 5 minutes in {{ $labels.queue }}. Add workers, or raise its provider's limits.

      - alert: BacklineTaskIsStuck
        expr: max(backline_backlog_age_seconds) > 3600
        labels: { severity: warning }
        annotations:
          summary: A task has run for over an hour. See `backline tasks list --state working`.

      - alert: BacklineProviderRefusesUs
        expr: sum by (provider, kind) (increase(backline_provider_errors_total{kind=~"key|quota"}[10m])) > 0
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.provider }} refuses calls over the {{ $labels.kind }}."

      - alert: BacklineTasksFail
        expr: >-
          sum by (agent) (rate(backline_task_seconds_count{state="failed"}[15m]))
          / sum by (agent) (rate(backline_task_seconds_count[15m])) > 0.1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Over a tenth of the {{ $labels.agent }} agent's tasks fail.

      - alert: BacklineWebhooksPileUp
        expr: max(backline_webhook_backlog) - max(backline_webhook_failing) > 1000
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Webhooks to healthy receivers are falling behind. Add workers for the webhook queue.

      - alert: BacklineSpendNearsCeiling
        expr: >-
          sum by (period) (max by (period, provider) (backline_spend_dollars))
          > 0.8 * max by (period) (backline_spend_ceiling_dollars)
        labels: { severity: warning }
        annotations:
          summary: Providers have cost over 80% of this {{ $labels.period }}'s ceiling. Paid work stops at it.
