"""What the command line asks for: `usage` reads its words, and `arguments` evaluates them."""
