"""What several applications need: exact fields, equations over them, factors and Groebner bases."""
