"""From a grid's cells to named columns of labels and numbers."""
