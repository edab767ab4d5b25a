import { restore } from '../archive/trash.ts'
import { byId, byIds, method, noInput } from './method.ts'

export const trashMethods = {
  'trash.list': method(noInput, ({ project }) => project.trash.list()),
  'trash.has': method(byId, ({ project }, { id }) => project.trash.has(id)),
  'trash.restore': method(byIds, (lab, { ids }) => restore(lab, ids)),
  'trash.erase': method(byIds, ({ project }, { ids }) => {
    project.trash.erase(ids)
    return null
  }),
}
