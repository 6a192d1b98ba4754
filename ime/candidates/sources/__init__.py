"""Each source answers a `Request` with offers, and knows no other source."""
