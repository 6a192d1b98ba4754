"""Back-off n-gram models: estimating, mixing, pruning and packing them."""
