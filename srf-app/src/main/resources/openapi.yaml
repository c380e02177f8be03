openapi: 3.0.3
info:
  title: mnp-srf admin API
  version: "1"
  description: x-rights names what a route's token needs. Write includes read.
security:
  - token: []
paths:
  /healthz:
    get:
      summary: Whether the NPDB is loaded and the links are started
      security: []
      responses:
        "200": {description: They are}
        "503": {description: They are not}
  /readyz:
    get:
      summary: Whether a link can carry traffic
      security: []
      responses:
        "200": {description: One can}
        "503": {description: None can}
  /metrics:
    get:
      summary: Metrics
      security: []
      responses:
        "200": {description: Prometheus text}
  /openapi.yaml:
    get:
      summary: This description
      security: []
      responses:
        "200": {description: OpenAPI 3.0 in YAML}
  /v1/alarms:
    get:
      summary: The active alarms
      x-rights: read
      responses:
        "200":
          description: The alarms
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alarm"}}}}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  responses:
    Error:
      description: A refusal or a failure
      content: {application/json: {schema: {type: object, required: [error], properties: {error: {type: string}}}}}
  schemas:
    Alarm:
      type: object
      properties:
        kind: {type: string}
        summary: {type: string}
        count: {type: integer}
        first: {type: string, format: date-time}
        last: {type: string, format: date-time}
        samples: {type: array, items: {type: object}}
