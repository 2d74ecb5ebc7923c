@echo off
rem Runs Stackyard on the Java in JAVA_HOME, or else on the one on the PATH.
setlocal
set "STACKYARD_JAVA=java"
if defined JAVA_HOME set "STACKYARD_JAVA=%JAVA_HOME%\bin\java"
rem The serial collector starts soonest, but the JVM refuses to run if it is given two.
set "STACKYARD_COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /i /c:"^[A-Z_]*JAVA_[A-Z_]*OPT[A-Z]*=.*+Use.*GC" >nul && set "STACKYARD_COLLECTOR="
"%STACKYARD_JAVA%" %STACKYARD_COLLECTOR% -XX:MetaspaceSize=32m %JAVA_OPTS% -jar "%~dp0..\lib\stackyard.jar" %*
exit /b %ERRORLEVEL%
