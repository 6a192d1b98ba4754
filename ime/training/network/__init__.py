"""Training the recurrent network that both scripts share."""
