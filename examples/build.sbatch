#!/bin/bash
#SBATCH --mem=16G --cpus-per-task=8 --time=4:00:00 --requeue
suffolk build "$@" --memory "${SLURM_MEM_PER_NODE}m" --threads "$SLURM_CPUS_PER_TASK"
