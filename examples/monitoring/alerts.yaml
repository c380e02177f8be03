# Prometheus alert rules. They expect the scrape job to be named mnp-srf.
# docs/runbook.md says what to do for each alarm; the thresholds are starting points.
groups:
  - name: mnp-srf
    rules:
      - alert: SrfDown
        expr: up{job="mnp-srf"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      - alert: SrfNotReady
        expr: max without (link) (srf_link_active) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has no active link"

      - alert: SrfListenerNotServing
        expr: srf_listener_serving == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} answers no numbers by {{ $labels.protocol }} at {{ $labels.address }}"

      - alert: SrfCriticalAlarm
        expr: srf_alarms{kind=~"npdb-empty|npdb-failure|npdb-damaged|internal-error|npdb-writes-refused|links-not-started|listener-down|route-unavailable|replication-stalled|replication-conflict|replication-diverged"} > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has the alarm {{ $labels.kind }}"

      - alert: SrfAlarm
        expr: srf_alarms{kind!~"npdb-empty|npdb-failure|npdb-damaged|internal-error|npdb-writes-refused|links-not-started|listener-down|route-unavailable|replication-stalled|replication-conflict|replication-diverged|link-blocked"} > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has the alarm {{ $labels.kind }}"

      - alert: SrfLinkLeftBlocked
        expr: srf_alarms{kind="link-blocked"} > 0
        for: 4h
        labels: {severity: warning}
        annotations:
          summary: "A link of {{ $labels.instance }} has been blocked for four hours"

      - alert: SrfMessagesNotServed
        expr: |
          sum without (operation, class, outcome) (rate(srf_messages_total{outcome=~"returned|dropped"}[5m]))
            / sum without (operation, class, outcome) (rate(srf_messages_total[5m])) > 0.01
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} returns or drops {{ $value | humanizePercentage }} of its messages"

      # An error reply of ENUM, SIP or the MNPF counts as answered. Calls abroad make some unknown numbers usual.
      - alert: SrfRequestsRefused
        expr: |
          (rate(srf_unserved_messages_total{reason=~"(enum|sip|mnpf)-.*", reason!~".*-unknown-number"}[5m]) * 50
            or rate(srf_unserved_messages_total{reason=~"(enum|sip|mnpf)-unknown-number"}[5m]))
            > ignoring (reason) group_left
          sum without (operation, class, outcome) (rate(srf_messages_total{operation=~"(enum|sip|mnpf).*"}[5m])) / 2
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} refuses many requests as {{ $labels.reason }}"

      # These count as relayed or answered. A call that was not edited may be charged wrongly.
      - alert: SrfServiceFails
        expr: rate(srf_unserved_messages_total{reason=~"not-edited-.*|sender-not-ours"}[5m]) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} counts over one message a second as {{ $labels.reason }}"

      - alert: SrfLinkLosesMessages
        expr: sum without (event) (increase(srf_link_events_total{event=~"expired|association-lost"}[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Link {{ $labels.link }} of {{ $labels.instance }} discarded queued messages"

      - alert: SrfLosesDatagrams
        expr: sum without (event) (increase(srf_lost_datagrams_total[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} loses requests or replies of {{ $labels.protocol }}"

      # At twice this, the relay refuses new dialogues for the connection.
      - alert: SrfLinkQueueLong
        expr: srf_link_queue_bytes > 262144
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The peer on link {{ $labels.link }} of {{ $labels.instance }} does not keep up"

      - alert: SrfSlow
        expr: histogram_quantile(0.99, rate(srf_processing_seconds_bucket[5m])) > 0.005
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} takes more than 5 ms for one message in a hundred"

      # Three days spans a weekend without ports.
      - alert: SrfNpdbStale
        expr: time() - srf_npdb_last_change_timestamp_seconds > 3 * 86400
        labels: {severity: warning}
        annotations:
          summary: "The NPDB of {{ $labels.instance }} has not changed for three days"

      - alert: SrfNpdbShrank
        expr: srf_npdb_records < 0.95 * max_over_time(srf_npdb_records[1h])
        labels: {severity: warning}
        annotations:
          summary: "The NPDB of {{ $labels.instance }} lost more than 5% of its records within an hour"
