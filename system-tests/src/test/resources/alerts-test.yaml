# For "promtool test rules". In each case one instance must alert and the other must not.
rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - name: one active link is enough
    interval: 1m
    input_series:
      - {series: 'srf_link_active{instance="a", link="stp-a"}', values: 0x10}
      - {series: 'srf_link_active{instance="a", link="stp-b"}', values: 1 1 0x8}
      - {series: 'srf_link_active{instance="b", link="stp-a"}', values: 0x10}
      - {series: 'srf_link_active{instance="b", link="stp-b"}', values: 1x10}
    alert_rule_test:
      - {eval_time: 2m, alertname: SrfNotReady, exp_alerts: []}
      - eval_time: 3m
        alertname: SrfNotReady
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations: {summary: a has no active link}

  - name: each alarm has one severity, and maintenance has none
    interval: 1m
    input_series:
      - {series: 'srf_alarms{instance="a", kind="npdb-empty"}', values: 1x10}
      - {series: 'srf_alarms{instance="a", kind="npdb-mismatch"}', values: 1x10}
      - {series: 'srf_alarms{instance="b", kind="link-blocked"}', values: 1x10}
    alert_rule_test:
      - eval_time: 5m
        alertname: SrfCriticalAlarm
        exp_alerts:
          - exp_labels: {instance: a, kind: npdb-empty, severity: critical}
            exp_annotations: {summary: a has the alarm npdb-empty}
      - eval_time: 5m
        alertname: SrfAlarm
        exp_alerts:
          - exp_labels: {instance: a, kind: npdb-mismatch, severity: warning}
            exp_annotations: {summary: a has the alarm npdb-mismatch}
      - {eval_time: 5m, alertname: SrfLinkLeftBlocked, exp_alerts: []}

  - name: the share that is not served
    interval: 1m
    input_series:
      - {series: 'srf_messages_total{instance="a", operation="ccbs", class="none", outcome="relayed"}', values: 0+950x20}
      - {series: 'srf_messages_total{instance="a", operation="other", class="none", outcome="returned"}', values: 0+50x20}
      - {series: 'srf_messages_total{instance="b", operation="ccbs", class="none", outcome="relayed"}', values: 0+995x20}
      - {series: 'srf_messages_total{instance="b", operation="other", class="none", outcome="dropped"}', values: 0+5x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: SrfMessagesNotServed
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations: {summary: a returns or drops 5% of its messages}

  - name: an NPDB that stands still, or shrinks
    interval: 1m
    input_series:
      - {series: 'srf_npdb_last_change_timestamp_seconds{instance="a"}', values: -259000x10}
      - {series: 'srf_npdb_last_change_timestamp_seconds{instance="b"}', values: 0x10}
      - {series: 'srf_npdb_records{instance="a"}', values: 1000 1000 900x8}
      - {series: 'srf_npdb_records{instance="b"}', values: 1000 1000 990x8}
    alert_rule_test:
      - {eval_time: 1m, alertname: SrfNpdbStale, exp_alerts: []}
      - eval_time: 5m
        alertname: SrfNpdbStale
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations: {summary: The NPDB of a has not changed for three days}
      - eval_time: 5m
        alertname: SrfNpdbShrank
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations: {summary: The NPDB of a lost more than 5% of its records within an hour}

  - name: a listener that waits or loses datagrams
    interval: 1m
    input_series:
      - {series: 'srf_listener_serving{instance="a", protocol="enum", address="[::]:53"}', values: 0x10}
      - {series: 'srf_listener_serving{instance="b", protocol="enum", address="[::]:53"}', values: 1x10}
      - {series: 'srf_lost_datagrams_total{instance="a", protocol="sip", event="overflow"}', values: 0+5x10}
      - {series: 'srf_lost_datagrams_total{instance="b", protocol="sip", event="overflow"}', values: 7x10}
    alert_rule_test:
      - eval_time: 5m
        alertname: SrfListenerNotServing
        exp_alerts:
          - exp_labels: {instance: a, protocol: enum, address: "[::]:53", severity: critical}
            exp_annotations: {summary: "a answers no numbers by enum at [::]:53"}
      - eval_time: 5m
        alertname: SrfLosesDatagrams
        exp_alerts:
          - exp_labels: {instance: a, protocol: sip, severity: warning}
            exp_annotations: {summary: a loses requests or replies of sip}

  - name: one request in a hundred is refused, or every second number is unknown
    interval: 1m
    input_series:
      - {series: 'srf_messages_total{instance="a", operation="enum", class="none", outcome="answered"}', values: 0+1000x15}
      - {series: 'srf_unserved_messages_total{instance="a", reason="enum-outside-zones"}', values: 0+20x15}
      - {series: 'srf_unserved_messages_total{instance="a", reason="enum-malformed"}', values: 0+5x15}
      - {series: 'srf_unserved_messages_total{instance="a", reason="enum-unknown-number"}', values: 0+400x15}
      - {series: 'srf_messages_total{instance="b", operation="sip", class="none", outcome="answered"}', values: 0+1000x15}
      - {series: 'srf_unserved_messages_total{instance="b", reason="sip-unknown-number"}', values: 0+600x15}
    alert_rule_test:
      - eval_time: 12m
        alertname: SrfRequestsRefused
        exp_alerts:
          - exp_labels: {instance: a, reason: enum-outside-zones, severity: warning}
            exp_annotations: {summary: a refuses many requests as enum-outside-zones}
          - exp_labels: {instance: b, reason: sip-unknown-number, severity: warning}
            exp_annotations: {summary: b refuses many requests as sip-unknown-number}
