const THEMES = {
  animals: `bird bug cat dog fish panda rabbit rat shrimp snail squirrel turtle worm feather paw-print bone egg`,
  food: `apple avocado bacon banana beer broccoli cake candy candy-cane carrot cheese cherry chocolate-bar coffee
    cookie croissant cupcake donut drumstick grape ham hamburger ice-cream-cone lollipop milk pizza popcorn popsicle
    salad sandwich soup wheat wine`,
  nature: `cloud clover droplet flame flower leaf moon mountain rainbow rose snowflake sprout star sun
    tree-deciduous tree-palm tree-pine earth`,
  body: `brain ear eye footprints hand heart skull baby`,
  vehicles: `ambulance bike bus cable-car car caravan forklift helicopter hot-air-balloon kayak motorbike plane rocket
    sailboat satellite scooter ship tractor train-front truck anchor life-buoy ship-wheel steering-wheel traffic-cone`,
  buildings: `brick-wall bridge castle church factory fence ferris-wheel hospital house lighthouse tent birdhouse
    door-closed mailbox signpost`,
  home: `alarm-clock armchair bath bed bell blender broom cooking-pot fan faucet key-round lamp lightbulb lock
    microwave plug refrigerator rocking-chair shower-head sofa toilet toothbrush trash umbrella utensils
    washing-machine`,
  tools: `anvil axe drill fire-extinguisher flashlight funnel gavel hammer magnet paint-roller paintbrush paperclip
    pencil pickaxe ruler scale scissors screw screwdriver shovel toolbox wrench hourglass thermometer`,
  instruments: `binoculars calculator camera cassette-tape headphones keyboard laptop megaphone microscope phone
    printer stethoscope syringe telescope tv flask-conical`,
  clothes: `backpack briefcase chef-hat crown glasses graduation-cap handbag hard-hat jacket luggage shirt sport-shoe
    watch gem`,
  play: `balloon basketball bow-arrow boxing-glove chess-knight dice-5 drum dumbbell ghost gift guitar ice-skate medal
    palette piano puzzle shuttlecock trophy whistle`,
  other: `barrel book-open flag mail newspaper piggy-bank pill shopping-basket shopping-cart sword`,
}

/** The things that the picture protocol shows: line drawings of lucide-static (ISC licence), by their file names. */
export const PICTURE_NAMES: readonly string[] = Object.values(THEMES).flatMap((theme) => theme.split(/\s+/))
