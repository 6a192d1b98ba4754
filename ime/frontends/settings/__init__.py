"""`ime settings`: a page in the browser, and the server behind it."""
