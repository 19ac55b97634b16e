"""The wizard: a kind of project and a few numbers make a working study."""
