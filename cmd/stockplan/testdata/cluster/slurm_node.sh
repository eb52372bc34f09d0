#!/bin/sh
# Starts a Slurm cluster of one node, runs scripts/slurm.sh on it, and kills one task. Start it in namespaces of its own,
# so that the daemons have only a loopback network, and end with it.
#
#   slurm_node.sh SCRIPT PLAN
set -eu
ip link set lo up
ip addr add 127.0.0.2/8 dev lo # with 127.0.0.1 alone, Slurm resolves no address
hostname localhost

here=$PWD/slurm
mkdir -p "$here/state" "$here/spool"
export SLURM_CONF="$here/slurm.conf"
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$here/munge.socket
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MpiDefault=none
StateSaveLocation=$here/state
SlurmdSpoolDir=$here/spool
SlurmctldPidFile=$here/slurmctld.pid
SlurmdPidFile=$here/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 State=IDLE
PartitionName=all Nodes=localhost Default=YES
END

until_true() {
  for _ in $(seq 3000); do
    if eval "$1"; then return; fi
    sleep 0.1
  done
  echo "gave up waiting for: $1" >&2
  tail "$here"/*.log >&2
  exit 1
}

head -c 64 /dev/urandom >"$here/munge.key"
chmod 600 "$here/munge.key"
munged --foreground --force --key-file="$here/munge.key" --socket="$here/munge.socket" --pid-file="$here/munge.pid" \
  --seed-file="$here/munge.seed" >"$here/munged.log" 2>&1 &
until_true '[ -S "$here/munge.socket" ]'
slurmctld -D >"$here/slurmctld.log" 2>&1 &
slurmd -D >"$here/slurmd.log" 2>&1 &
until_true '[ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]'

# The third task goes first, and is killed while it holds a claim that the others need.
mkdir "$here/bin"
cat >"$here/bin/stockplan" <<END
#!/bin/sh
if [ "\${SLURM_ARRAY_TASK_ID-}" = 3 ]; then
  exec sh "$2/kill_at_claim.sh" "$(command -v stockplan)" "\$@" >"$here/claim"
fi
until [ -s "$here/claim" ]; do sleep 0.1; done
exec "$(command -v stockplan)" "\$@"
END
chmod +x "$here/bin/stockplan"
PATH="$here/bin:$PATH" "$1" 4 store "$2" --json --out out >&2
until_true '[ -s "$here/claim" ]'
claim=$(cat "$here/claim")
if [ ! -e "$claim" ]; then
  echo "the killed task did not leave $claim behind" >&2
  exit 1
fi
until_true '[ -z "$(squeue --noheader)" ]'
# The last job takes no claims, so only another part can have removed this one.
if [ -e "$claim" ]; then
  echo "no part took over $claim" >&2
  exit 1
fi
cat stockplan-*.txt
