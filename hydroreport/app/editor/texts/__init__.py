"""What the author writes: the cover, the outline, the texts and the bibliography."""
