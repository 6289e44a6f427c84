"""Page images to words and tables, through Tesseract."""
