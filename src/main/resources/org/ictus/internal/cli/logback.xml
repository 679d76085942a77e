<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Messages quote file names and labels, which must not drive the terminal. -->
      <pattern>%d{HH:mm:ss} %-5level %replace(%msg){'\p{Cc}', '?'}%n</pattern>
    </encoder>
  </appender>
  <logger name="org.ictus" level="${ICTUS_LOG:-info}"/>
  <root level="error">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
