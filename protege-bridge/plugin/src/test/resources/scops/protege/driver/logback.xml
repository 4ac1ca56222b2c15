<?xml version="1.0" encoding="UTF-8"?>
<!-- Protégé's log goes to standard error, which the test keeps in a file. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%level %msg%n</pattern></encoder>
  </appender>
  <root level="info"><appender-ref ref="console"/></root>
</configuration>
