<!-- Not named logback.xml, since the tools have the relay's jar and this one on one class path. -->
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="log" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{"yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", UTC} %-5level %replace(%msg){'[\p{Cc}\p{Cf}]', '?'}%n</pattern>
    </encoder>
  </appender>
  <root level="ERROR">
    <appender-ref ref="log"/>
  </root>
  <logger name="mnpsrf" level="INFO"/>
</configuration>
