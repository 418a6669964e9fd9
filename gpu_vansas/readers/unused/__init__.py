"""What the files hold and the plan does not use. If it could change the plan, it is applied or refused by name."""
