"""A real one-node SLURM on loopback, for `make test-slurm`. It needs root."""

import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

# The executor plugin drops SLURM_CONF, so the config has to lie at its default place.
CONFIG = Path("/etc/slurm/slurm.conf")
PACKAGES = "slurmctld slurmd slurm-client munge"

SETTINGS = """\
ClusterName=floodmark
SlurmctldHost={host}(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=86400
KillWait=2
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=6000 State=UNKNOWN
PartitionName=normal Nodes={host} Default=YES State=UP
PartitionName=other Nodes={host} State=UP
"""


def ask(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=60).stdout


def wait_for(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def obstacle():
    """Why no cluster can be started here, if there is a reason."""
    if not all(map(shutil.which, ("slurmctld", "slurmd", "sbatch", "munged"))):
        return f"SLURM is not installed: apt-get install {PACKAGES}"
    if os.geteuid() != 0:
        return "starting SLURM needs root; use a disposable machine"
    if CONFIG.exists() or "SLURM_CONF" in os.environ:
        return f"this machine has a SLURM config already ({CONFIG}), which is left alone"
    return None


@contextlib.contextmanager
def _daemon(*command):
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        yield
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()


@contextlib.contextmanager
def running():
    """Start the daemons; afterwards cancel all jobs, stop the daemons and remove the config."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm")))
        folder.chmod(0o755)
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        with CONFIG.open("x") as file:
            stack.callback(CONFIG.unlink)
            file.write(SETTINGS.format(host=socket.gethostname().split(".")[0], folder=folder))
        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        stack.enter_context(
            _daemon("munged", "-F", "-f", f"--socket={folder}/munge.socket", *files)
        )
        wait_for((folder / "munge.socket").exists, "munged", 20)
        stack.enter_context(_daemon("slurmctld", "-D"))
        stack.enter_context(_daemon("slurmd", "-D"))
        wait_for(
            lambda: "idle" in ask("sinfo", "--noheader", "--format=%T").split(), "the node", 60
        )
        try:
            yield
        finally:
            ask("scancel", "--user=root")
            wait_for(lambda: not ask("squeue", "--noheader"), "the queue to empty")


def jobs():
    """Every job so far by id, with its state, limits and rule."""
    fields = {"id": "%i", "state": "%T", "time": "%l", "memory": "%m", "cpus": "%C"}
    fields |= {"partition": "%P", "account": "%a", "comment": "%k"}
    text = ask("squeue", "--noheader", "--states=all", f"--format={'|'.join(fields.values())}")
    rows = [dict(zip(fields, line.split("|", 7), strict=True)) for line in text.splitlines()]
    return {int(row["id"]): row for row in rows}
