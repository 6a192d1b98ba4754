"""Training a pretrained encoder to choose among the decoder's close alternatives."""
