"""Step 1: find the tables in a folder, a workbook or a file, and give them all one shape."""
