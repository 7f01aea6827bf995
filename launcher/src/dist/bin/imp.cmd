@echo off
rem Runs the JVM build of imp, with the Graal JIT. JAVA_HOME, or else the java on the path, must be a JDK 25.
setlocal
set "IMP_LIB=%~dp0..\lib"
set "IMP_JAVA=java"
if defined JAVA_HOME set "IMP_JAVA=%JAVA_HOME%\bin\java.exe"
"%IMP_JAVA%" -version 2>&1 | findstr /r /c:"version .25" >nul
if errorlevel 1 (
  echo imp: no JDK 25 found; install Temurin 25, or set JAVA_HOME to it 1>&2
  exit /b 2
)
"%IMP_JAVA%" -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI -XX:+UseSerialGC -XX:MaxRAMPercentage=80 -Xss16m ^
  --enable-native-access=org.graalvm.truffle --sun-misc-unsafe-memory-access=allow %IMP_JAVA_OPTS% ^
  --upgrade-module-path "%IMP_LIB%\compiler.jar" --module-path "%IMP_LIB%" ^
  --module org.implang.launcher/org.implang.launcher.Main %*
exit /b %errorlevel%
