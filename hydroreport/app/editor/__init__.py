"""The editor: a study written in the browser, whose file stays the truth."""
