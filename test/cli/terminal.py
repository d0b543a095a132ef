"""Runs a command on a real pseudo-terminal, since Node cannot open one.

Standard input is typed on it, and what it shows goes to standard output. The end of the input closes the
terminal, as closing its window does. Exits as the command did: with its code, or 256 minus its signal.
"""
import os
import pty
import select
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execv(sys.argv[1], sys.argv[1:])
try:
    while True:
        source = select.select([0, terminal], [], [])[0][0]
        data = os.read(source, 4096)
        if not data:
            break
        os.write(terminal if source == 0 else 1, data)
except OSError:
    pass  # The command has ended.
os.close(terminal)
os.write(2, b"closed\n")
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
