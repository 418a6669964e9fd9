"""What every layer uses: errors, files, safe text and versions."""
