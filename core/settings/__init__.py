"""What a user can set. Standard library only, so that dialogs open even when a dependency is broken."""
