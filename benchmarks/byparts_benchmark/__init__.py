"""The benchmark of byparts. Run it with scripts/benchmark."""
