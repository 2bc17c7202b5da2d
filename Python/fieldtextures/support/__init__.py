"""What all the other folders use: arrays, messages, optional packages and signals."""
