"""What the synthesis takes from the studies, from public data and from earlier reruns."""
