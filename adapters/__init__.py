"""Files to three plain tables: forces, members and sections."""
