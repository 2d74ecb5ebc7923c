@echo off
rem Runs Stackyard on the Java in JAVA_HOME, or else on the one on the PATH.
setlocal
set "STACKYARD_JAVA=java"
if defined JAVA_HOME set "STACKYARD_JAVA=%JAVA_HOME%\bin\java"
"%STACKYARD_JAVA%" -XX:+UseSerialGC -XX:MetaspaceSize=32m %JAVA_OPTS% -jar "%~dp0..\lib\stackyard.jar" %*
exit /b %ERRORLEVEL%
