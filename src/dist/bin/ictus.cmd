@echo off
rem Starts Ictus. JAVA_HOME chooses the Java; ICTUS_JAVA_OPTS adds JVM flags, such as -Xmx1g.
setlocal
set "ICTUS_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The JVM warns about the Vector API and starts slower with it, so only detection loads it.
set "FLAGS="
for %%c in (demo monitor ward detect szcore review report train calibrate evaluate bench) do (
  if "%~1"=="%%c" set "FLAGS=--add-modules=jdk.incubator.vector -XX:ObjectAlignmentInBytes=64 -XX:InlineSmallCode=400"
)

"%JAVA%" %FLAGS% %ICTUS_JAVA_OPTS% "-Dictus.home=%ICTUS_HOME%" -jar "%ICTUS_HOME%\lib\ictus.jar" %*
exit /b %ERRORLEVEL%
