#!/usr/bin/env bash
# A Slurm of two nodes, with its files in the current folder. SlurmIT starts this as the first
# process of new namespaces, so the network is loopback alone and all ends with the script.
# $1 holds the unpacked packages.
set -euo pipefail
[ $$ = 1 ] || { echo 'slurm.sh needs namespaces of its own' >&2 && exit 1; }

hostname node1
ip link set lo up
# Slurm resolves no name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
echo '127.0.0.1 localhost node1' >hosts
mount --bind hosts /etc/hosts
mount -t overlay -o "lowerdir=$1/usr:/usr" overlay /usr
mount -t tmpfs -o mode=755 tmpfs /run
mkdir /run/munge

# Of the ways to track a job's processes, linuxproc is the one that loses orphans.
cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=node1
SlurmUser=root
AuthInfo=cred_expire=10
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool-%n
SlurmdPidFile=/run/slurmd-%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=sched_interval=2
MpiDefault=none
MailProg=/bin/true
JobCompType=jobcomp/filetxt
JobCompLoc=$PWD/jobs
NodeName=node1 NodeHostname=node1 Port=6821 CPUs=4 RealMemory=100000
NodeName=node2 NodeHostname=node1 Port=6822 CPUs=4 RealMemory=100000
PartitionName=all Nodes=ALL Default=YES
END
export SLURM_CONF=$PWD/slurm.conf PATH=/usr/sbin:$PATH

# Debian's packages get their plain names only when they are installed.
program() { command -v "$1" || command -v "$1-wlm"; }

mungekey --create --keyfile=/run/munge/key
munged --force --key-file=/run/munge/key --log-file=/run/munge/log --seed-file=/run/munge/seed
"$(program slurmctld)" -D &
for node in node1 node2; do
  "$(program slurmd)" -D -N $node -d "$(program slurmstepd)" &
done
until [ "$(sinfo --noheader --format='%D %t')" = '2 idle' ]; do sleep 1; done
echo ready
wait
