"""What Python compiled from Jac needs at run time."""
