"""What runs in the browser: the editor, the live preview, and their local servers."""
