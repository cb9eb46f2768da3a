package main

import "github.com/spf13/cobra"

// addVendorFlag gives every command the flag that says whose card it works on.
func (a *app) addVendorFlag(root *cobra.Command) {
	root.PersistentFlags().Func("vendor", "take every card to be this `maker`'s (sysmocom), even if it is not recognised", a.catalog.AssumeVendor)
}
