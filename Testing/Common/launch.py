"""Starts parallel ParaView on this machine's loopback interface."""

import os
import socket
import subprocess


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def outside_mpi():
    """The environment for a child: pvpython is an MPI job itself, and jobs do not nest."""
    return {key: value for key, value in os.environ.items()
            if not key.startswith(("OMPI_", "PMIX_", "ORTE_"))}


def mpirun(ranks, *command, **options):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    # Open MPI 5 needs no interface on one machine, and refuses to be given only this one.
    version = subprocess.check_output(["mpirun", "--version"], env=outside_mpi(), text=True)
    loopback = ["--mca", "oob_tcp_if_include", "lo"] if "MPI) 4." in version else []
    return subprocess.Popen(
        ["mpirun", "--oversubscribe", "--bind-to", "none", "--timeout", "300", *as_root,
         "--mca", "btl", "self,vader", *loopback,
         "--mca", "mpi_yield_when_idle", "1", "-np", str(ranks), *map(str, command)],
        env=outside_mpi(), **options)
