"""Which vehicle makes each trip, under optional rules, and keeping the totals true as that changes."""
