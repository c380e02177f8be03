<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <shutdownHook/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{"yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", UTC} %-5level %replace(%msg){'\p{Cntrl}', '?'}%n</pattern>
    </encoder>
  </appender>

  <!-- A log that nobody reads must not stop the I/O thread. -->
  <appender name="queued" class="ch.qos.logback.classic.AsyncAppender">
    <appender-ref ref="stderr"/>
    <queueSize>1024</queueSize>
    <neverBlock>true</neverBlock>
  </appender>

  <logger name="mnpsrf" level="INFO"/>
  <!-- It logs a failure to start that we report ourselves. -->
  <logger name="io.javalin" level="OFF"/>

  <!-- It logs every attempt to connect, and may quote a secret. Alarms report its failures. -->
  <logger name="org.apache.kafka" level="OFF"/>

  <root level="WARN">
    <appender-ref ref="queued"/>
  </root>
</configuration>
