// Runs as a worker. A hidden tab's own timers may fire only once a minute, and alarms cannot wait.
setInterval(() => postMessage(0), 100);
