"""What people want resultants for."""
