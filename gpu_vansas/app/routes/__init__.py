"""What the page may ask of the server. Each answer is JSON."""
