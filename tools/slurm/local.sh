#!/bin/bash
# Runs a command beside a private one-node Slurm: tools/slurm/local.sh COMMAND [ARGUMENT...]
# Needs root and Debian's slurmctld, slurmd, slurm-client and munge. The daemons live in their own
# network and process namespaces, so they reach no other machine and end with the command.
set -euo pipefail
PATH=$PATH:/usr/sbin

if [ -z "${JJLAB_SLURM_FOLDER:-}" ]; then
  for tool in slurmctld slurmd sbatch munged unshare ip; do
    command -v "$tool" >/dev/null || { echo "A local Slurm needs $tool." >&2; exit 1; }
  done
  [ "$(id -u)" = 0 ] || { echo 'A local Slurm needs root.' >&2; exit 1; }
  JJLAB_SLURM_FOLDER=$(mktemp -d)
  export JJLAB_SLURM_FOLDER
  trap 'rm -rf "$JJLAB_SLURM_FOLDER"' EXIT
  unshare --net --pid --fork --kill-child --mount-proc bash "$0" "$@"
  exit
fi

folder=$JJLAB_SLURM_FOLDER
host=$(hostname -s)
chmod 755 "$folder"
mkdir "$folder/state" "$folder/spool"

# Slurm resolves no address on a machine whose only interface is the loopback.
ip link set lo up
ip link add slurm0 type veth peer name slurm1
ip address add 127.0.1.2/24 dev slurm0
ip link set slurm0 up
ip link set slurm1 up

export SLURM_CONF=$folder/slurm.conf
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=jjlab
SlurmctldHost=$host(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=local Nodes=ALL Default=YES
CONFIGURATION

(umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
munged --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
  --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" --log-file="$folder/munge.log"
slurmctld -D >"$folder/slurmctld.log" 2>&1 &
slurmd -D -N "$host" >"$folder/slurmd.log" 2>&1 &

for _ in $(seq 60); do
  if [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; then
    "$@"
    exit
  fi
  sleep 0.5
done
echo 'Slurm did not come up:' >&2
tail -n 20 "$folder"/*.log >&2
exit 1
