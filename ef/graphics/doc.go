// Package graphics holds the files of DF GRAPHICS (TS 31.102 4.6.1), and the image
// coding schemes of annex B.
//
// A record of [IMG] describes the instances of one image, each of which lies in an
// [IIDF]. [Decode] turns an instance into an [image.Image], and [Append] does the
// reverse.
package graphics
