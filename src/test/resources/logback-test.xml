<configuration>
  <include resource="org/ictus/internal/cli/logback.xml"/>
</configuration>
