openapi: 3.0.3
info:
  title: mnp-srf admin API
  version: "1"
  description: x-rights names what a route's token needs. Write includes read. A support token has the routes with x-support.
security:
  - token: []
paths:
  /:
    get:
      summary: The console's page
      security: []
      responses:
        "200": {description: HTML}
  /console/{file}:
    get:
      summary: The page's scripts, style and icon, whose names may change
      security: []
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: The file}
        default: {$ref: "#/components/responses/Error"}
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
  /v1/status:
    get:
      summary: The whole relay at one moment
      x-rights: read
      x-support: true
      responses:
        "200":
          description: Whether it is ready or not
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/token:
    get:
      summary: The name and rights of the request's token
      x-rights: read
      x-support: true
      responses:
        "200":
          description: The token is valid
          content:
            application/json:
              schema: {type: object, properties: {name: {type: string}, rights: {type: string, enum: [read, write, support]}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/alarms:
    get:
      summary: The active alarms
      x-rights: read
      x-support: true
      responses:
        "200":
          description: The alarms
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alarm"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/links:
    get:
      summary: The state of the links, and of the routes to each point code
      x-rights: read
      x-support: true
      responses:
        "200":
          description: The links and routes
          content: {application/json: {schema: {$ref: "#/components/schemas/LinkReport"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/links/{name}/block:
    post:
      summary: Takes a link out of service, until it is unblocked or the relay restarts
      x-rights: write
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Done, or it was so already
          content: {application/json: {schema: {$ref: "#/components/schemas/LinkState"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/links/{name}/unblock:
    post:
      summary: Lets a blocked link carry traffic again
      x-rights: write
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Done, or it was so already
          content: {application/json: {schema: {$ref: "#/components/schemas/LinkState"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/reload:
    post:
      summary: Reads the configuration again. A file that cannot be used gives 422, and changes nothing.
      x-rights: write
      parameters:
        - {name: dry_run, in: query, description: Tries the reload and changes nothing, schema: {type: boolean}}
        - {name: force, in: query, description: Goes on although the range files have lost many ranges, schema: {type: boolean}}
        - {name: file, in: query, description: Refuses with 409 unless this is the real path of its configuration, schema: {type: string}}
      responses:
        "200":
          description: The relay follows the new configuration
          content: {application/json: {schema: {$ref: "#/components/schemas/Reloaded"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/traces:
    post:
      summary: Follows the traffic that fits every selector given. It needs at least one.
      x-rights: write
      x-support: true
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                prefix: {type: string}
                calling: {type: string, description: "The start of a calling title, a client's address or a Diameter identity"}
                point_code: {type: string, description: The one that a message came from}
                link: {type: string, description: "The link that it came on, or enum, sip, diameter or mnpf"}
                outcome: {type: string, enum: [relayed, answered, returned, dropped, accepted]}
                seconds: {type: integer, default: 60, minimum: 1, maximum: 3600}
                count: {type: integer, default: 1000, minimum: 1, maximum: 100000}
                blank_sms: {type: boolean, default: false, description: Sets the text of short messages to zeros}
      responses:
        "200":
          description: A line for each message as it passes, and empty lines in between
          content: {application/x-ndjson: {schema: {$ref: "#/components/schemas/TraceEvent"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/numbers/{msisdn}/explanation:
    get:
      summary: What the relay does with a message for the number, step by step
      x-rights: read
      x-support: true
      parameters:
        - {name: msisdn, in: path, required: true, schema: {type: string}}
        - {name: operation, in: query, description: "An operation of SS7, or enum, sip, s6c or mnpf", schema: {type: string, default: sendRoutingInfoForSM}}
        - {name: origin, in: query, schema: {type: string, enum: [own, national, abroad]}}
        - {name: sender, in: query, description: The calling title. For s6c a peer. For the others a client's address or group, schema: {type: string}}
        - {name: point_code, in: query, description: The OPC, schema: {type: string}}
        - {name: link, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/country"
      responses:
        "200":
          description: The explanation
          content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/numbers/{msisdn}/answers:
    get:
      summary: What every front end would answer for the number
      x-rights: read
      x-support: true
      parameters:
        - {name: msisdn, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/country"
      responses:
        "200":
          description: The steps that they share, and an answer for each question and group of clients
          content: {application/json: {schema: {$ref: "#/components/schemas/Answers"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/numbers/{msisdn}:
    get:
      summary: Who serves a number
      x-rights: read
      x-support: true
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - {name: at, in: query, description: An earlier time with its offset. The answer is 409 if the history cannot tell., schema: {type: string, format: date-time}}
      responses:
        "200":
          description: The number is in a known range
          headers: {ETag: {description: For If-Match on a change of this number, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/NumberState"}}}
        default: {$ref: "#/components/responses/Error"}
    put:
      summary: Ports a number
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/match"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PortRequest"}}}
      responses:
        "200":
          description: Durable, and applied or outdated
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        "202": {$ref: "#/components/responses/Scheduled"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Gives a number back to its range holder
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/match"
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: "#/components/schemas/DeleteRequest"}}}
      responses:
        "200":
          description: Durable, and applied or outdated
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        "202": {$ref: "#/components/responses/Scheduled"}
        default: {$ref: "#/components/responses/Error"}
  /v1/numbers/{msisdn}/history:
    get:
      summary: What changed for a number and for the blocks that hold it
      x-rights: read
      x-support: true
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
      responses:
        "200":
          description: Oldest first
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Entry"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/blocks/{msisdn}/{last}:
    put:
      summary: Ports a block
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/key"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PortRequest"}}}
      responses:
        "200":
          description: Durable, and applied or outdated
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        "202": {$ref: "#/components/responses/Scheduled"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Gives a block back to its range holder
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/key"
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: "#/components/schemas/DeleteRequest"}}}
      responses:
        "200":
          description: Durable, and applied or outdated
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        "202": {$ref: "#/components/responses/Scheduled"}
        default: {$ref: "#/components/responses/Error"}
  /v1/numbers/{msisdn}/hlr:
    put:
      summary: Names the HLR for a number, and ports nothing
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/match"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/AssignRequest"}}}
      responses:
        "200":
          description: Durable and applied
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Leaves the HLR of a number to the HLRs' ranges
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/match"
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: "#/components/schemas/AssignRequest"}}}
      responses:
        "200":
          description: Durable and applied
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/blocks/{msisdn}/{last}/hlr:
    put:
      summary: Names the HLR for a block, and ports nothing
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/key"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/AssignRequest"}}}
      responses:
        "200":
          description: Durable and applied
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Leaves the HLR of a block to the HLRs' ranges
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/msisdn"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/key"
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: "#/components/schemas/AssignRequest"}}}
      responses:
        "200":
          description: Durable and applied
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/lookups:
    post:
      summary: Who serves each of up to 10,000 numbers
      x-rights: read
      parameters:
        - $ref: "#/components/parameters/country"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/LookupRequest"}}}
      responses:
        "200":
          description: In the same order
          content:
            application/json: {schema: {$ref: "#/components/schemas/Lookups"}}
            text/plain: {schema: {type: string, description: "If Accept names this type alone: a line for each, as srf npdb lookup prints it, or 'error: ' and why"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/alarms/resend:
    post:
      summary: Sends the open alarms to the SNMP managers again
      x-rights: write
      responses:
        "200":
          description: How many there were
          content: {application/json: {schema: {type: object, properties: {sent: {type: integer}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/batches:
    post:
      summary: Makes all the changes or none
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/key"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/BatchRequest"}}}
      responses:
        "200":
          description: Durable, with an entry for each change
          content: {application/json: {schema: {$ref: "#/components/schemas/Acknowledgment"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/changes:
    get:
      summary: The ports since a cursor, in order, for a system that keeps a copy
      x-rights: read
      parameters:
        - {name: after, in: query, description: The cursor of the last answer. Without it the feed begins at the start., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, default: 10000, minimum: 1, maximum: 10000}}
      responses:
        "200":
          description: Perhaps with no change
          content: {application/json: {schema: {$ref: "#/components/schemas/FeedPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/scheduled:
    get:
      summary: The changes that wait for their time
      x-rights: read
      parameters:
        - {name: number, in: query, description: "Only the first 1,000 of this number and of blocks that hold it", schema: {type: string}}
        - $ref: "#/components/parameters/country"
        - {name: limit, in: query, description: Only so many, schema: {type: integer, minimum: 1, maximum: 500000}}
      responses:
        "200":
          description: Soonest first
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Entry"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/scheduled/{id}:
    delete:
      summary: Cancels a scheduled change
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: Cancelled
          content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb:
    get:
      summary: The NPDB's size and state
      x-rights: read
      responses:
        "200":
          description: The state
          content: {application/json: {schema: {$ref: "#/components/schemas/State"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/import:
    post:
      summary: Replaces the NPDB with a snapshot
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/mapping_bytes"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/force"
        - $ref: "#/components/parameters/skip_bad_rows"
        - {name: as_of, in: query, description: When the snapshot was taken. Later changes survive it., schema: {type: string, format: date-time}}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Imported, with any skipped rows in csv
          content:
            application/json: {schema: {$ref: "#/components/schemas/ImportResult"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/JobEvent"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/delta:
    post:
      summary: Applies a file of changes
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/mapping_bytes"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/force"
        - $ref: "#/components/parameters/skip_bad_rows"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Applied, with any skipped rows in csv
          content:
            application/json: {schema: {$ref: "#/components/schemas/DeltaResult"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/JobEvent"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/diff:
    post:
      summary: Compares the NPDB with a snapshot
      x-rights: read
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/mapping_bytes"
        - $ref: "#/components/parameters/country"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: The counts, with the differences in csv
          content:
            application/json: {schema: {$ref: "#/components/schemas/ImportResult"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/JobEvent"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/rollback:
    post:
      summary: Undoes the last import
      x-rights: write
      responses:
        "200":
          description: What the rollback changed
          content: {application/json: {schema: {$ref: "#/components/schemas/UndoResult"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/assignments:
    post:
      summary: Applies a file that names the HLR of each number
      x-rights: write
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/mapping_bytes"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/force"
        - $ref: "#/components/parameters/skip_bad_rows"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: Applied, with any skipped rows in csv
          content: {application/json: {schema: {$ref: "#/components/schemas/DeltaResult"}}, application/x-ndjson: {schema: {$ref: "#/components/schemas/JobEvent"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/files:
    get:
      summary: The files that were applied or refused
      x-rights: read
      parameters:
        - {name: limit, in: query, description: How many of the latest, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
      responses:
        "200":
          description: Oldest first
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ListedFile"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/undo:
    post:
      summary: Undoes a file
      x-rights: write
      parameters:
        - {name: id, in: query, description: By default the last file that was applied, schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: What the undo changed
          content: {application/json: {schema: {$ref: "#/components/schemas/UndoResult"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/feeds/{name}/skip:
    post:
      summary: Lets a feed go on without the delta that it waits for
      x-rights: write
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
        - {name: next, in: query, description: The sequence number to go on with instead, schema: {type: integer, minimum: 0}}
      responses:
        "200":
          description: Skipped
          content: {application/json: {schema: {$ref: "#/components/schemas/Skipped"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/acknowledge:
    post:
      summary: Clears the alarms about changes that were missed
      x-rights: write
      responses:
        "200":
          description: Cleared
          content: {application/json: {schema: {$ref: "#/components/schemas/Acknowledged"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/merge:
    post:
      summary: Settles a conflict with the shared log
      x-rights: write
      responses:
        "200":
          description: Merged
          content: {application/json: {schema: {$ref: "#/components/schemas/MergeResult"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/upgrade-log:
    post:
      summary: Raises the shared log's format
      x-rights: write
      responses:
        "200":
          description: Raised
          content: {application/json: {schema: {$ref: "#/components/schemas/State"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/compact:
    post:
      summary: Folds the changes into a new snapshot
      x-rights: write
      responses:
        "200":
          description: Compacted
          content: {application/json: {schema: {$ref: "#/components/schemas/State"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/verify:
    post:
      summary: Checks the stored files, and compares a replica with the others
      x-rights: read
      parameters:
        - name: relays
          in: query
          description: How many relays should answer, this one included. With fewer, it waits 20 s more.
          schema: {type: integer, minimum: 1, maximum: 999, default: 1}
      responses:
        "200":
          description: What is wrong with them
          content: {application/json: {schema: {$ref: "#/components/schemas/Verdict"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/export:
    get:
      summary: The NPDB as CSV
      x-rights: read
      parameters:
        - $ref: "#/components/parameters/full"
      responses:
        "200":
          description: Sorted by number
          content: {text/csv: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/npdb/backup:
    get:
      summary: A file for srf npdb restore
      x-rights: read
      responses:
        "200":
          description: The backup
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Error"}
components:
  parameters:
    msisdn:
      name: msisdn
      in: path
      required: true
      description: A number in international or national form
      schema: {type: string}
    country:
      name: country
      in: query
      description: The name or the code of the country that numbers with no country code are of, and that a snapshot replaces
      schema: {type: string}
    last:
      name: last
      in: path
      required: true
      description: The block's last number
      schema: {type: string}
    id:
      name: id
      in: path
      required: true
      description: The id of a scheduled change
      schema: {type: integer}
    match:
      name: If-Match
      in: header
      description: The ETag of a lookup. The change is refused with 412 if the number has changed since.
      schema: {type: string}
    key:
      name: Idempotency-Key
      in: header
      description: A repeat with the same key and token gets the first answer
      schema: {type: string}
    name:
      name: name
      in: query
      description: What messages and the history call the file
      schema: {type: string}
    mapping_bytes:
      name: mapping_bytes
      in: query
      description: The length of a mapping file that starts the body
      schema: {type: integer}
    dry_run:
      name: dry_run
      in: query
      description: Checks and counts, but changes nothing
      schema: {type: boolean}
    force:
      name: force
      in: query
      description: Allows the removal of more than npdb.max-removal-percent
      schema: {type: boolean}
    skip_bad_rows:
      name: skip_bad_rows
      in: query
      description: Goes on despite bad rows, and reports them as CSV
      schema: {type: boolean}
    full:
      name: full
      in: query
      description: With blocks, HLRs, times, sources and scheduled changes
      schema: {type: boolean}
  requestBodies:
    File:
      required: true
      content: {application/octet-stream: {schema: {type: string, format: binary}}}
  securitySchemes:
    token: {type: http, scheme: bearer}
  responses:
    Error:
      description: A refusal or a failure
      content: {application/json: {schema: {type: object, required: [error], properties: {error: {type: string}}}}}
    Scheduled:
      description: Durable, and waiting for its effective time
      content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}
  schemas:
    Summary:
      type: object
      properties:
        version: {type: string}
        network: {type: string}
        point_code: {type: integer, description: Absent if the relay has no links}
        healthy: {type: boolean}
        ready: {type: boolean}
        started: {type: string, format: date-time}
        uptime_seconds: {type: number}
        links: {type: array, items: {$ref: "#/components/schemas/LinkState"}}
        routes: {type: array, items: {$ref: "#/components/schemas/RouteState"}}
        listeners: {type: array, items: {$ref: "#/components/schemas/ListenerState"}}
        messages: {type: array, items: {$ref: "#/components/schemas/MessageCount"}}
        unserved: {type: array, items: {$ref: "#/components/schemas/UnservedCount"}}
        npdb: {$ref: "#/components/schemas/NpdbSummary"}
        feeds: {type: array, items: {$ref: "#/components/schemas/FeedState"}}
        alarms: {type: array, items: {$ref: "#/components/schemas/Alarm"}}
        networks: {type: array, items: {type: string}, description: The names that are configured}
        hlrs: {type: array, items: {type: string}}
        own_networks: {type: array, items: {type: string}}
        countries: {type: array, items: {$ref: "#/components/schemas/CountrySummary"}}
        lookups: {type: array, items: {$ref: "#/components/schemas/LookupCount"}}
        between_networks: {type: array, items: {$ref: "#/components/schemas/PairCount"}}
    PairCount:
      type: object
      properties:
        from: {type: string, description: "The calling title's network, abroad or other"}
        to: {type: string, description: "The network that serves the number, abroad or other"}
        count: {type: integer, format: int64}
    FeedPage:
      type: object
      properties:
        changes: {type: array, items: {$ref: "#/components/schemas/FeedChange"}}
        cursor: {type: string}
        more: {type: boolean, description: Whether there is more to read at once}
    FeedChange:
      type: object
      properties:
        number: {type: string}
        network: {type: string, description: Its range holder if it is not ported}
        routing_number: {type: string, description: Only if its record names one}
        ported: {type: boolean, description: Whether an export lists it}
        time: {type: string, format: date-time, description: When the change was stored}
        export_again: {type: boolean, description: In place of changes that cannot be listed. The entry has no number.}
    CountrySummary:
      type: object
      properties:
        name: {type: string}
        code: {type: string}
        networks: {type: array, items: {type: string}}
        routing_numbers: {type: object, additionalProperties: {type: array, items: {type: string}}, description: Of the networks that have several}
    LookupCount:
      type: object
      properties:
        country: {type: string}
        own_network: {type: string, description: Absent for the numbers that other networks serve}
        outcome: {type: string}
        count: {type: integer, format: int64}
    MessageCount:
      type: object
      properties:
        operation: {type: string}
        class: {type: string}
        outcome: {type: string}
        count: {type: integer, format: int64, description: Since the start}
    UnservedCount:
      type: object
      properties:
        reason: {type: string}
        description: {type: string}
        count: {type: integer, format: int64, description: Since the start}
    NpdbSummary:
      type: object
      properties:
        records: {type: integer, format: int64}
        scheduled: {type: integer}
        last_import: {type: string, format: date-time, description: Absent if it is not known}
        last_change: {type: string, format: date-time, description: Absent if it is not known}
    LinkReport:
      type: object
      properties:
        links: {type: array, items: {$ref: "#/components/schemas/LinkState"}}
        routes: {type: array, items: {$ref: "#/components/schemas/RouteState"}}
    LinkState:
      type: object
      properties:
        name: {type: string}
        transport: {type: string, enum: [tcp, sctp]}
        sctp: {type: string, enum: [bundling, jdk], description: What runs an SCTP link}
        state: {type: string, enum: [active, inactive, down]}
        blocked: {type: boolean}
        peers: {type: array, items: {$ref: "#/components/schemas/Peer"}}
        counters: {type: object, additionalProperties: {type: integer, format: int64}}
    Peer:
      type: object
      properties:
        address: {type: string}
        state: {type: string, enum: [active, inactive, down]}
        paths: {type: array, items: {$ref: "#/components/schemas/Path"}}
    Path:
      type: object
      properties:
        address: {type: string}
        state: {type: string, enum: [active, potentially-failed, failed, unconfirmed]}
        primary: {type: boolean}
        round_trip_ms: {type: integer, description: Absent if it is not known}
    RouteState:
      type: object
      properties:
        point_code: {type: integer}
        network_indicator: {type: integer, description: Absent if the routes carry any}
        available: {type: boolean}
        via: {type: array, items: {type: string}, description: The links that are configured}
        using: {type: array, items: {type: string}, description: Those that carry its traffic now}
        prohibited_subsystems: {type: array, items: {type: integer}}
    NumberState:
      type: object
      required: [number]
      properties:
        number: {type: string}
        network: {type: string}
        class:
          type: string
          enum: [own-not-ported, own-ported-out, foreign-ported-in, foreign-ported-to-foreign, foreign-not-known-ported]
        hlr: {type: string}
        routing_number: {type: string}
        mcc: {type: string}
        mnc: {type: string}
        range_holder: {type: string}
        country: {type: string, description: Present if the relay has several}
        looked_up_as: {type: string, description: Present if lookup-as or extra-digits led to another number}
        error: {type: string, description: "Only among lookups, and then in place of all but the number"}
    LookupRequest:
      type: object
      properties:
        numbers: {type: array, items: {type: string}}
    Lookups:
      type: object
      properties:
        numbers: {type: array, items: {$ref: "#/components/schemas/NumberState"}}
    PortRequest:
      type: object
      description: It needs network, party_id or routing_number.
      properties:
        network: {type: string}
        party_id: {type: string}
        hlr: {type: string}
        effective: {type: string, format: date-time}
        source: {type: string}
        routing_number: {type: string, description: Which of the network's routing numbers applies}
    DeleteRequest:
      type: object
      properties:
        effective: {type: string, format: date-time}
        source: {type: string}
    ChangeRequest:
      type: object
      required: [number]
      properties:
        action: {type: string, enum: [set, delete, assign, unassign], default: set}
        number: {type: string}
        last: {type: string}
        network: {type: string}
        party_id: {type: string}
        hlr: {type: string}
        effective: {type: string, format: date-time}
        source: {type: string}
        routing_number: {type: string}
        country: {type: string, description: That of a number with no country code}
    BatchRequest:
      type: object
      required: [changes]
      properties:
        changes: {type: array, minItems: 1, maxItems: 10000, items: {$ref: "#/components/schemas/ChangeRequest"}}
    Entry:
      type: object
      description: With no network, the range holder serves the number.
      required: [id, outcome, number, source]
      properties:
        id: {type: integer, format: int64}
        outcome: {type: string, enum: [applied, scheduled, outdated, cancelled, imported, rolled-back, undone, shadowed, assigned, unassigned]}
        number: {type: string}
        last: {type: string}
        network: {type: string}
        hlr: {type: string}
        effective: {type: string, format: date-time}
        source: {type: string}
        time: {type: string, format: date-time}
        action: {type: string, enum: [assign, unassign], description: Present if it is about the HLR alone}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
        routing_number: {type: string}
    Acknowledgment:
      type: object
      properties:
        changes: {type: array, items: {$ref: "#/components/schemas/Entry"}}
        repeated: {type: boolean}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
    State:
      type: object
      properties:
        imported: {type: boolean}
        records: {type: integer, format: int64}
        generation: {type: integer, format: int64}
        position: {type: integer, format: int64}
        uncompacted: {type: integer, format: int64}
        scheduled: {type: integer, format: int64}
        can_roll_back: {type: boolean}
        format: {type: integer}
    Verdict:
      type: object
      properties:
        problems: {type: array, items: {type: string}, description: What is wrong with the stored files}
        orphans: {type: array, items: {type: string}, description: The records that lie in no range}
        agreement: {$ref: "#/components/schemas/Agreement"}
        not_compared: {type: string, description: Why a replica could not be compared with the others}
    Agreement:
      type: object
      properties:
        offset: {type: integer, format: int64, description: The place in the log at which all digests were taken}
        relays: {type: array, items: {$ref: "#/components/schemas/Answer"}}
    Answer:
      type: object
      properties:
        relay: {type: string}
        digest: {type: string}
        reads: {type: integer, description: The newest format of the log that the relay can follow}
        plan: {type: object, properties: {ranges: {type: string}, networks: {type: string}}, description: Digests of its configuration. An earlier release leaves them empty.}
    Counts:
      type: object
      properties:
        added: {type: integer, format: int64}
        changed: {type: integer, format: int64}
        removed: {type: integer, format: int64}
        unchanged: {type: integer, format: int64}
    ImportResult:
      type: object
      properties:
        counts: {$ref: "#/components/schemas/Counts"}
        not_ported: {type: integer, format: int64}
        repeated: {type: integer, format: int64}
        scheduled: {type: integer, format: int64}
        skipped: {type: integer, format: int64}
        needs_force: {type: boolean}
        file: {type: integer, format: int64, description: Its id in the list of files}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
        csv: {type: string}
        csv_truncated: {type: boolean}
        countries: {type: object, additionalProperties: {$ref: "#/components/schemas/Counts"}, description: Those that it replaces if the relay has several}
    DeltaResult:
      type: object
      properties:
        applied: {type: integer, format: int64}
        scheduled: {type: integer, format: int64}
        outdated: {type: integer, format: int64}
        skipped: {type: integer, format: int64}
        file: {type: integer, format: int64, description: Its id in the list of files}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
        csv: {type: string}
        csv_truncated: {type: boolean}
    AssignRequest:
      type: object
      properties:
        hlr: {type: string, description: Only for a PUT}
        source: {type: string}
    Missed:
      type: object
      description: Numbers for which a change did not take effect or was undone, for one reason.
      properties:
        reason:
          type: string
          enum: [outdated, before-snapshot, shadowed, bad-row, repeat, changed-after-snapshot, undone-by-snapshot, undone-by-repeat, may-predate-snapshot, still-scheduled, stamped-ahead, changed-since, unconfirmed, merged-away]
        count: {type: integer, format: int64}
        numbers: {type: array, maxItems: 20, items: {type: string}}
        text: {type: string}
    ListedFile:
      type: object
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        kind: {type: string, enum: [snapshot, delta, assignments, merge]}
        state: {type: string, enum: [applied, refused, skipped, undone]}
        time: {type: string, format: date-time}
        actor: {type: string}
        as_of: {type: string, format: date-time}
        counts: {type: object, additionalProperties: {type: integer, format: int64}}
        detail: {type: string, description: Why it was refused or what it missed}
        can_undo: {type: boolean}
        countries: {type: array, items: {type: string}, description: Present if a snapshot replaced only these}
    UndoResult:
      type: object
      properties:
        added: {type: integer, format: int64}
        changed: {type: integer, format: int64}
        removed: {type: integer, format: int64}
        unchanged: {type: integer, format: int64}
        file: {$ref: "#/components/schemas/ListedFile"}
        later: {type: array, items: {$ref: "#/components/schemas/ListedFile"}, description: The files after it that stay}
        cancelled: {type: integer, format: int64}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
    Skipped:
      type: object
      properties:
        feed: {type: string}
        skipped: {type: string}
        next: {type: integer, format: int64}
    Acknowledged:
      type: object
      properties:
        alarms: {type: integer}
    MergeResult:
      type: object
      properties:
        counts: {$ref: "#/components/schemas/Counts"}
        scheduled: {type: integer, format: int64}
        missed: {type: array, items: {$ref: "#/components/schemas/Missed"}}
        backup: {type: string}
    FeedState:
      type: object
      properties:
        name: {type: string}
        state: {type: string, enum: [ok, refused, gap, late, stalled]}
        last_snapshot: {type: string}
        last_delta: {type: string}
        last_file: {type: string, format: date-time}
        next_delta: {type: integer, format: int64}
        waiting: {type: integer}
        unrecognised: {type: integer}
    Reloaded:
      type: object
      properties:
        links_started: {type: array, items: {type: string}}
        links_stopped: {type: array, items: {type: string}}
        listeners_started: {type: array, items: {type: string}}
        listeners_stopped: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        plan: {$ref: "#/components/schemas/PlanReport"}
    PlanReport:
      type: object
      properties:
        ranges_added: {$ref: "#/components/schemas/Names"}
        ranges_removed: {$ref: "#/components/schemas/Names"}
        networks_added: {$ref: "#/components/schemas/Names"}
        networks_removed: {$ref: "#/components/schemas/Names"}
    Names:
      type: object
      properties:
        count: {type: integer}
        first: {type: array, items: {type: string}, description: Up to a thousand of them}
    Explanation:
      type: object
      properties:
        number: {type: string}
        outcome: {type: string, enum: [relayed, answered, returned, dropped]}
        reason: {type: string, description: Why the message is not served as its sender meant. An answer is then an error.}
        summary: {type: string}
        steps: {type: array, items: {type: object, properties: {name: {type: string}, text: {type: string}}}}
    Answers:
      type: object
      properties:
        number: {type: string}
        steps: {type: array, items: {type: object, properties: {name: {type: string}, text: {type: string}}}}
        answers:
          type: array
          items: {type: object, properties: {question: {type: string}, outcome: {type: string}, summary: {type: string}}}
    ListenerState:
      type: object
      properties:
        protocol: {type: string}
        address: {type: string}
        state: {type: string, enum: [serving, waiting, draining, down, idle]}
        batching: {type: boolean, description: Whether datagrams are read and sent in batches}
        received: {type: integer, format: int64}
        connections: {type: integer}
    TraceEvent:
      type: object
      properties:
        time: {type: string, format: date-time}
        text: {type: string}
        in: {type: string, description: The message that came in hex}
        out: {type: string, description: The one that left}
        protocol: {type: string, enum: [enum, sip, diameter, mnpf], description: Absent for M3UA}
    JobEvent:
      type: object
      description: One line. It is progress or a piece of CSV, and the last is the result or the error.
      properties:
        stage: {type: string}
        done: {type: integer, format: int64}
        total: {type: integer, format: int64}
        csv: {type: string}
        result: {type: object}
        error: {type: string}
        status: {type: integer}
    Alarm:
      type: object
      properties:
        severity: {type: string, enum: [critical, major, minor, warning]}
        kind: {type: string}
        summary: {type: string}
        count: {type: integer}
        first: {type: string, format: date-time}
        last: {type: string, format: date-time}
        samples: {type: array, items: {type: object}}
