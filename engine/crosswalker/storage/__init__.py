"""What is kept on disk or in a bucket: folders, run folders and their tables."""
